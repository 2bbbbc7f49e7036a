// What Nest's transports take for a reply's wrapping, and not for its payload.
import type { ExecutionContext } from '@nestjs/common';
import { isPlain, type Entries } from '../../../core/src/values/inspect.js';
import { microservices } from './packages.js';

const KAFKA_KEYS = ['key', 'value', 'headers', 'partition', 'timestamp'];

/** Tells the wrappings of one call's transport. */
export interface Wrappings {
  /** An `RmqRecord` or its kin, which has the payload as `data`. */
  isRecord(result: unknown): result is Entries;
  /** What Kafka would send as a message with a key or headers, which has the payload as `value`. */
  isKafkaMessage(result: unknown): result is Entries;
}

let loading: ReturnType<typeof microservices> | undefined;

export async function wrappingsOf(execution: ExecutionContext): Promise<Wrappings | undefined> {
  const installed = await (loading ??= microservices());
  if (!installed) return undefined;
  const { KafkaContext, MqttRecord, NatsRecord, RmqRecord } = installed;
  const isKafka = execution.switchToRpc().getContext<unknown>() instanceof KafkaContext;
  return {
    isRecord: (result): result is Entries => [MqttRecord, NatsRecord, RmqRecord].some((type) => result instanceof type),
    isKafkaMessage: (result): result is Entries =>
      isKafka && isPlain(result) && 'value' in result && Object.keys(result).every((key) => KAFKA_KEYS.includes(key)),
  };
}
