export { formModel, type FormModel, type FormModelOptions } from './form-model.js';
export { provideIssueMessages, type IssueMessages } from './messages.js';
