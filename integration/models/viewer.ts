/** A request with `admin` in this header is an admin's. That is for the demo only: anyone can send it. */
export const ROLE_HEADER = 'X-Demo-Role';
