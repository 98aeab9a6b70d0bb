// Public, so it stands apart from the files whose declarations need three.js's types.
export interface ModelSource {
  /** The URL of a .glb or .gltf file. */
  src?: string;
  onLoad?: () => void;
  /** three.js or WebGL is missing, or the model cannot be read. Without this, the error goes to the console. */
  onError?: (error: Error) => void;
}
