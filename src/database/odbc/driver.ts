// The ODB connector, for any database that has an ODBC driver.
import type { Connector, ConnectorOptions } from "../connector.js";
import { lockWaitOf, type Dialect, type StoredTable } from "../driver.js";
import { logonTimeOf } from "../lease.js";
import type { Pool } from "../pool.js";
import type { Server } from "../remote/connection.js";
import { RemoteDriver } from "../remote/driver.js";
import { RemoteTransaction } from "../remote/transaction.js";
import { SqlConnector } from "../sql-connector.js";
import { connectionStringOf, sourceNameOf } from "./address.js";
import { OdbcConnection, type OdbcSettings } from "./connection.js";
import { odbcDialect } from "./dialect.js";
import { nativeError, translateError } from "./errors.js";
import { findOdbcPackage } from "./package.js";
import type { ErrorNumbers, Product } from "./product.js";
import { describeTable } from "./schema.js";

/** The pool is small because each ODBC connection takes a process. */
const DEFAULT_POOL_SIZE = 32;

const pools = new Map<string, Pool<OdbcConnection>>();

export async function connect(options: ConnectorOptions): Promise<Connector> {
  const settings: OdbcSettings = {
    connectionString: connectionStringOf(options.address),
    packageFile: findOdbcPackage(options.directory),
    directory: options.directory,
    logonMilliseconds: logonTimeOf(options),
    lockWaitSeconds: lockWaitOf(options) / 1000,
    productName: options.settings.get("database")?.toLowerCase(),
  };
  let numbers: ErrorNumbers = {};
  const server: Server<OdbcConnection> = {
    name: `the data source ${sourceNameOf(options.address)}`,
    pools,
    key: settings,
    defaultPoolSize: DEFAULT_POOL_SIZE,
    logonMilliseconds: settings.logonMilliseconds,
    open: OdbcConnection.open.bind(undefined, settings),
    nativeError,
    translateError: (error, access) => translateError(error, access, numbers),
  };
  const transaction = new RemoteTransaction(server, options);
  const product = await transaction.request("read", async (connection) => connection.product);
  numbers = product.errors;
  return new SqlConnector(new OdbcDriver(transaction, server, options, product));
}

class OdbcDriver extends RemoteDriver<OdbcConnection> {
  readonly dialect: Dialect;

  constructor(
    transaction: RemoteTransaction<OdbcConnection>,
    server: Server<OdbcConnection>,
    options: ConnectorOptions,
    product: Product,
  ) {
    super(transaction, server, options);
    this.dialect = odbcDialect(product, options.settings, async () => {
      const { odbcCatalog } = await import("./catalog.js");
      return odbcCatalog((work) => transaction.request("read", work), this.dialect, product);
    });
  }

  describe(name: string): Promise<StoredTable | undefined> {
    return this.transaction.request("read", (connection) => describeTable(name, connection));
  }

  /** Without row locks, a second connection that creates a table would wait for this connection's transaction. */
  protected override get createsApart(): boolean {
    return this.dialect.rowLock !== undefined;
  }
}
