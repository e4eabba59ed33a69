import type { Report } from '../../analyze-flow/model/report.js';
import type { Analytics } from '../../analyze-flow/report/analytics.js';
import type { Address, Navigate } from './address.js';
import type { EmbeddedReport } from './embedded-report.js';

/** What the overview's cards are drawn from. */
export interface ReportProps {
  report: Report;
  analytics: Analytics;
}

/** What the lists of routes and of findings are drawn from. */
export interface ListProps {
  embedded: EmbeddedReport;
  address: Address;
  navigate: Navigate;
}
