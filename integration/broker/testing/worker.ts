// A microservice in a process of its own: `worker.js <version> <port>`. It tells its parent what it hears and logs.
import 'reflect-metadata';
import { Controller, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { EventPattern, MessagePattern, Transport } from '@nestjs/microservices';
import { Deserialize, Serialize, SerializerModule } from 'wireform/nestjs';
import { Line, MODELS, SECRET, type LastOrder, type Version } from './models.js';

const [version, port] = process.argv.slice(2);
const Model = MODELS[version as Version];

@Controller()
class Orders {
  @EventPattern('placed')
  placed(@Deserialize(Model) order: LastOrder) {
    // A copy for another process loses its class, so that is checked here.
    const isTyped = order.constructor === Model && order.lines.every((line) => line instanceof Line);
    process.send({ heard: order, isTyped });
  }

  @MessagePattern(`store.${version}`)
  @Serialize(Model)
  store(@Deserialize(Model) order: LastOrder) {
    return { ...order, margin: SECRET, cardNumber: SECRET };
  }
}

@Module({ imports: [SerializerModule.forRoot()], controllers: [Orders] })
class WorkerModule {}

const warn = (message: unknown) => process.send({ logged: String(message) });
const service = await NestFactory.createMicroservice(WorkerModule, {
  transport: Transport.REDIS,
  options: { host: '127.0.0.1', port: Number(port) },
  // Nest logs each refused event once more, as an error that does not name the handler.
  logger: { log() {}, warn, error() {} },
});
await service.listen();
process.on('disconnect', () => process.exit());
process.send('ready');
