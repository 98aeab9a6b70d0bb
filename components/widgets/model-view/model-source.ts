// In a file of its own, so that users can have this type without installing three.js's types.

/** What a `<ModelView>` loads. */
export interface ModelSource {
  /** The URL of a .glb or .gltf file, of up to 256 MiB. When it changes, the old model stays until the new is ready. */
  src?: string;
  /** The model is ready. */
  onLoad?: () => void;
  /** three.js or WebGL is missing, or the model cannot be read. Without this, the error goes to the console. */
  onError?: (error: Error) => void;
}
