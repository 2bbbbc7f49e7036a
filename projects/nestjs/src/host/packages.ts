// Nest's optional packages, where they are installed. Bundlers allow a missing one only by its name, right inside `try`.

export async function cacheManager(): Promise<typeof import('@nestjs/cache-manager') | undefined> {
  try {
    return await import('@nestjs/cache-manager');
  } catch {
    return undefined;
  }
}

export async function graphql(): Promise<typeof import('@nestjs/graphql') | undefined> {
  try {
    return await import('@nestjs/graphql');
  } catch {
    return undefined;
  }
}

export async function microservices(): Promise<typeof import('@nestjs/microservices') | undefined> {
  try {
    return await import('@nestjs/microservices');
  } catch {
    return undefined;
  }
}

export async function swagger(): Promise<typeof import('@nestjs/swagger') | undefined> {
  try {
    return await import('@nestjs/swagger');
  } catch {
    return undefined;
  }
}

export async function websockets(): Promise<typeof import('@nestjs/websockets') | undefined> {
  try {
    return await import('@nestjs/websockets');
  } catch {
    return undefined;
  }
}
