/** A request with `admin` in this header is an admin's. That is for the demo only: anyone can send it. */
export const ROLE_HEADER = 'X-Demo-Role';

/** A request with a user's id in this header is that user's. That too is for the demo only. */
export const USER_HEADER = 'X-Demo-User';

/** What the API knows of whoever makes a request. It is the context of the request's mappers. */
export interface Viewer {
  groups: string[];
  userId?: number;
}
