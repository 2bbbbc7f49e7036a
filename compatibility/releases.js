/**
 * Every release, with the commit that it was made from. Today's build must keep its promises to each. What a release
 * could store is listed in `stored/<version>.js`.
 */
export const releases = {
  '1.0.0': '6981edb4ba70070284e36b20534a6b5e02c4fcac',
  '1.1.0': '751ba730c35632125cc0ffac595978686611a30c',
};
