package org.ionoflow.pipeline.transfer;

import java.time.Clock;
import org.ionoflow.store.Home;
import org.ionoflow.store.TransferLedger;

/** What every source and target of a home shares. */
record Surroundings(Home home, TransferLedger ledger, Transfers.Recipient intake, Clock clock) {}
