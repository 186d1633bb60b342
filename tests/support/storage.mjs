// Functions that run in the page, and reach its storage behind its back.
//
// A dump is `{ settings, databases: { NAME: { STORE: { keyPath, keys, records } } } }`. Only a store without a key path
// has `keys`. The entries of a code are an array of numbers.

export async function readStorage(names) {
  const done = (request) =>
    new Promise((resolve, reject) => {
      request.addEventListener("success", () => resolve(request.result));
      request.addEventListener("error", () => reject(request.error));
    });
  const databases = {};
  for (const { name } of await indexedDB.databases()) {
    if (!names.includes(name)) continue;
    const database = await done(indexedDB.open(name, 1));
    databases[name] = {};
    for (const storeName of database.objectStoreNames) {
      const store = database.transaction(storeName).objectStore(storeName);
      const [records, keys] = await Promise.all([done(store.getAll()), done(store.getAllKeys())]);
      databases[name][storeName] = store.keyPath ? { keyPath: store.keyPath, records } : { keys, records };
    }
    database.close();
  }
  const settings = JSON.parse(localStorage.getItem("hullcalc settings"));
  return JSON.parse(JSON.stringify({ settings, databases }, (_, one) => (one instanceof Uint8Array ? [...one] : one)));
}

/** Adds a dump to what is stored, and tells open pages as a tab of any release does. */
export async function writeStorage({ settings, databases }) {
  if (settings) localStorage.setItem("hullcalc settings", JSON.stringify(settings));
  for (const [name, stores] of Object.entries(databases)) {
    const request = indexedDB.open(name, 1);
    request.addEventListener("upgradeneeded", () => {
      for (const [store, { keyPath }] of Object.entries(stores)) request.result.createObjectStore(store, { keyPath });
    });
    await new Promise((resolve, reject) => {
      request.addEventListener("success", resolve);
      request.addEventListener("error", () => reject(request.error));
    });
    const transaction = request.result.transaction(Object.keys(stores), "readwrite");
    for (const [store, { keys, records }] of Object.entries(stores)) {
      for (const [index, record] of records.entries()) {
        if (record.code) record.code.entries = Uint8Array.from(record.code.entries);
        transaction.objectStore(store).put(record, keys?.[index]);
      }
    }
    await new Promise((resolve) => transaction.addEventListener("complete", resolve));
    request.result.close();
  }
  new BroadcastChannel("hullcalc").postMessage("saved");
}

/** Makes every write to IndexedDB fail for as long as `globalThis.isFull` holds. */
export function fillStorage() {
  const { put } = IDBObjectStore.prototype;
  globalThis.isFull = true;
  IDBObjectStore.prototype.put = function (...what) {
    if (globalThis.isFull) throw new DOMException("full", "QuotaExceededError");
    return put.apply(this, what);
  };
}
