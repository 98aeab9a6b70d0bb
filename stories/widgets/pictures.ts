const svg = (body: string, width = 100, height = 100): string =>
  `data:image/svg+xml,${encodeURIComponent(
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" preserveAspectRatio="none">${body}</svg>`,
  )}`;

export const helmet = (color: string): string =>
  svg(
    `<path d="M10 58a40 42 0 0 1 80-4v22q0 10-12 10H24q-14 0-14-14z" fill="${color}"/>
     <path d="M46 42h44v22H54q-12 0-12-12z" fill="#101830"/><path d="M58 47h24v5H58z" fill="#9fd8ff"/>
     <path d="M22 44q6-20 28-22" fill="none" stroke="#fff" stroke-width="5" stroke-linecap="round" opacity=".6"/>`,
  );

/** A speedometer whose needle stands between 0 and 1. */
export const dial = (share: number, color: string): string =>
  svg(
    `<circle cx="50" cy="50" r="42" fill="#101830" stroke="${color}" stroke-width="8"/>
     <path d="M50 50V20" stroke="#fff" stroke-width="7" stroke-linecap="round" transform="rotate(${share * 220 - 110} 50 50)"/>
     <circle cx="50" cy="50" r="8" fill="${color}"/>`,
  );

export const hills = svg(
  `<rect width="160" height="90" fill="#17305c"/><circle cx="122" cy="24" r="10" fill="#ffe9a8"/>
   <path d="M0 62q30-28 62-4t98-10v42H0z" fill="#1d4d4a"/><path d="M0 78q50-22 92-4t68-4v20H0z" fill="#143a33"/>`,
  160,
  90,
);
