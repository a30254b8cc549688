declare module "jstat" {
  const jStat: {
    studentt: { inv(share: number, freedom: number): number };
    normal: {
      cdf(x: number, mean: number, sd: number): number;
      inv(p: number, mean: number, sd: number): number;
    };
  };
  export default jStat;
}
