import {
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { ApolloDriver } from '@nestjs/apollo';
import { GraphQLScalarType } from 'graphql';

/** A GraphQL server that serves no page and reports to nobody. */
export const APOLLO = {
  driver: ApolloDriver,
  playground: false,
  graphiql: false,
  plugins: [ApolloServerPluginLandingPageDisabled(), ApolloServerPluginUsageReportingDisabled()],
};

/** Any data. Nest puts the object types of all specs into each schema, so they must share it. */
export const Json = new GraphQLScalarType({ name: 'Json' });
