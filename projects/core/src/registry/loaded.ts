/**
 * The class `Serializer`, if the program has imported it. An adapter can then ask its container for one, and yet does not
 * bring the class into a bundle that has no use for it.
 */
export const loaded: { Serializer?: unknown } = {};
