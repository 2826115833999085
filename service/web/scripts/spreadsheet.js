import { card } from "./dom.js";
export class Spreadsheet { constructor() { this.element = card("Spreadsheets"); } show() {} }
