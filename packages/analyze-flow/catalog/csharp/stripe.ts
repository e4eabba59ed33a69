import type { Stack } from '../../model/stack.js';
import { onlyWithUsing } from './usings.js';

const RESOURCES = `Account BankAccount Card Charge Coupon CreditNote Customer CustomerBalanceTransaction Dispute Invoice
  InvoiceItem PaymentIntent PaymentMethod Payout Plan Price Product PromotionCode Refund SetupIntent Subscription
  SubscriptionItem SubscriptionSchedule TaxId TaxRate Transfer`;

export const stripe: Stack = {
  name: 'Stripe',
  languages: ['csharp'],
  backend: 'remote',
  roles: {
    client: {
      types: ['Stripe.StripeClient'],
      members: [{ name: /^V[12]$/, gives: 'service' }],
    },
    service: {
      types: RESOURCES.split(/\s+/).map((resource) => `Stripe.${resource}Service`),
      members: [{ name: /./, gives: 'service' }],
      // An application may well have an `InvoiceService` of its own that is out of sight.
      methods: onlyWithUsing('Stripe', [
        { name: /^(Get(?!Type$|HashCode$)|List|Search)/, io: 'read' },
        { name: /^(Create|Update|Delete|Cancel|Capture|Confirm|Attach|Detach|Pay|Void|Finalize|Send)/, io: 'write' },
      ]),
    },
  },
};
