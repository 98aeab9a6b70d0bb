export { RatingBar, type RatingBarProps } from "./rating-bar.tsx";
