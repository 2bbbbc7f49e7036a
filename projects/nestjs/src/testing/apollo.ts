import {
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { ApolloDriver } from '@nestjs/apollo';

/** A GraphQL server that serves no page and reports to nobody. */
export const APOLLO = {
  driver: ApolloDriver,
  playground: false,
  graphiql: false,
  plugins: [ApolloServerPluginLandingPageDisabled(), ApolloServerPluginUsageReportingDisabled()],
};
