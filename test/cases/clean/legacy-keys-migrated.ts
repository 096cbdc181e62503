// prints: eu/7=3
// correct because: the old spelling is read only to move its entry to the new one
const quotas = new Map<string, number>(JSON.parse('[["eu_7",3]]'));

function quota(region: string, account: number): number {
  const legacy = quotas.get(`${region}_${account}`);
  if (legacy !== undefined) {
    quotas.delete(`${region}_${account}`);
    quotas.set(`${region}/${account}`, legacy);
  }
  return quotas.get(`${region}/${account}`) ?? 0;
}

quota("eu", 7);
console.log([...quotas].map((entry) => entry.join("=")).join());
