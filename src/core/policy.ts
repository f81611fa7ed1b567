/** Nothing comes from another origin. `blob:` is for the workers that the XLSX writer starts. */
export const CONTENT_SECURITY_POLICY =
  "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; worker-src 'self' blob:";
