import { Component } from '@angular/core';
import { EventExplorer } from './event-explorer.js';
import { UserEditor } from './user-editor.js';

@Component({ selector: 'app-root', imports: [EventExplorer, UserEditor], templateUrl: './app.html' })
export class App {}
