export const CONNECTION_PAGE = 'connection';
export const TRANSFER_PAGE = 'transfer';
