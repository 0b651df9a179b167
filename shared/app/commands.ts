import { z } from 'zod';

interface CommandSpec {
  label: string;
  /** In Electron's accelerator syntax. */
  keys?: string;
}

/** What a person can ask for by name. The menu bar, context menus, keyboard and shortcut sheet all read this. */
const SPECS = {
  newDocument: { label: 'New Document', keys: 'CmdOrCtrl+N' },
  openFiles: { label: 'Open Files…', keys: 'CmdOrCtrl+O' },
  addFiles: { label: 'Add Files to Document…', keys: 'CmdOrCtrl+Shift+O' },
  camera: { label: 'Scan with Camera', keys: 'CmdOrCtrl+K' },
  phone: { label: 'Scan with Phone', keys: 'CmdOrCtrl+Shift+K' },
  scanner: { label: 'Scan with Scanner', keys: 'CmdOrCtrl+J' },
  nextDocument: { label: 'Next Document', keys: 'CmdOrCtrl+Enter' },
  export: { label: 'Export…', keys: 'CmdOrCtrl+E' },
  exportMany: { label: 'Export Documents…', keys: 'CmdOrCtrl+Shift+E' },
  exportOriginals: { label: 'Export Originals…' },
  exportTables: { label: 'Export Tables…' },
  print: { label: 'Print…', keys: 'CmdOrCtrl+P' },
  printSelected: { label: 'Print These Pages…' },
  backUp: { label: 'Back Up Library…' },
  restore: { label: 'Restore Library…' },
  settings: { label: 'Settings…', keys: 'CmdOrCtrl+,' },

  undo: { label: 'Undo', keys: 'CmdOrCtrl+Z' },
  redo: { label: 'Redo', keys: 'CmdOrCtrl+Shift+Z' },
  selectAll: { label: 'Select All', keys: 'CmdOrCtrl+A' },
  copyText: { label: 'Copy Text', keys: 'CmdOrCtrl+Shift+C' },
  correctWord: { label: 'Correct a Word', keys: 'C' },
  find: { label: 'Find', keys: 'CmdOrCtrl+F' },
  findNext: { label: 'Find Next', keys: 'CmdOrCtrl+G' },
  findPrevious: { label: 'Find Previous', keys: 'CmdOrCtrl+Shift+G' },

  editPage: { label: 'Edit Page' },
  nextToCheck: { label: 'Next to Check', keys: 'N' },
  markChecked: { label: 'Mark as Checked', keys: 'Y' },
  redoOcr: { label: 'Read Text Afresh' },
  previousPage: { label: 'Previous Page', keys: 'PageUp' },
  nextPage: { label: 'Next Page', keys: 'PageDown' },
  rotateLeft: { label: 'Rotate Left', keys: 'CmdOrCtrl+L' },
  rotateRight: { label: 'Rotate Right', keys: 'CmdOrCtrl+R' },
  detectAgain: { label: 'Detect Again', keys: 'D' },
  wholePicture: { label: 'Use Whole Picture', keys: 'W' },
  splitSpread: { label: 'Split Spread in Two' },
  separateItems: { label: 'Separate Items' },
  addItem: { label: 'Add Item' },
  joinItems: { label: 'Back to One Page' },
  moveEarlier: { label: 'Move Earlier', keys: 'Alt+Left' },
  moveLater: { label: 'Move Later', keys: 'Alt+Right' },
  duplicate: { label: 'Duplicate', keys: 'CmdOrCtrl+D' },
  moveTo: { label: 'Move to Document…', keys: 'CmdOrCtrl+Shift+M' },
  copyTo: { label: 'Copy to Document…' },
  insertFiles: { label: 'Insert Files Before…' },
  insertScans: { label: 'Scan Pages Before' },
  retake: { label: 'Retake with Camera' },
  saveAsTemplate: { label: 'Save as Template' },
  trashPages: { label: 'Move to Trash', keys: 'Delete' },

  openDocument: { label: 'Open' },
  editDetails: { label: 'Edit Details…', keys: 'CmdOrCtrl+I' },
  tag: { label: 'Tags…', keys: 'T' },
  rename: { label: 'Rename', keys: 'F2' },
  reverse: { label: 'Reverse Order' },
  interleave: { label: 'Interleave Fronts and Backs…' },
  splitAllSpreads: { label: 'Split All Spreads' },
  makeBook: { label: 'Make a Book' },
  splitDocument: { label: 'Split Document Here' },
  splitStack: { label: 'Split into Documents…' },
  joinDocuments: { label: 'Join into One Document' },
  merge: { label: 'Merge into Document…' },
  alignToTemplate: { label: 'Align to Template…' },
  answers: { label: 'Show Answers' },
  openKey: { label: 'Open Answer Key…' },
  useAsKey: { label: 'Use This Sheet as the Key…' },
  removeKey: { label: 'Remove Answer Key' },
  openRoster: { label: 'Open Class List…' },
  removeRoster: { label: 'Remove Class List' },
  exportGradebook: { label: 'Export Gradebook…' },
  exportJson: { label: 'Export Answers as JSON…' },
  exportQuestions: { label: 'Export Results by Question…' },
  exportMarked: { label: 'Export Marked Sheets…' },
  trashDocument: { label: 'Move Document to Trash' },

  read: { label: 'Read', keys: 'R' },
  showDoubtful: { label: 'Show Doubtful Words', keys: 'U' },
  zoomIn: { label: 'Zoom In', keys: 'CmdOrCtrl+=' },
  zoomOut: { label: 'Zoom Out', keys: 'CmdOrCtrl+-' },
  zoomToFit: { label: 'Zoom to Fit', keys: 'CmdOrCtrl+0' },
  cropTool: { label: 'Crop', keys: '1' },
  cleanTool: { label: 'Clean', keys: '2' },
  redactTool: { label: 'Redact', keys: '3' },
  formTool: { label: 'Form', keys: '4' },
  signTool: { label: 'Fill and Sign', keys: '5' },
  bookTool: { label: 'Book', keys: '6' },
  showLibrary: { label: 'Library', keys: 'CmdOrCtrl+1' },
  showChecks: { label: 'To Check', keys: 'CmdOrCtrl+2' },
  showFolders: { label: 'Folders' },
  showTemplates: { label: 'Templates' },
  showTrash: { label: 'Trash' },

  shortcuts: { label: 'Keyboard Shortcuts', keys: 'CmdOrCtrl+/' },
  showLog: { label: 'Show Log File' },
} satisfies Record<string, CommandSpec>;

export type CommandId = keyof typeof SPECS;
export const COMMANDS: Record<CommandId, CommandSpec> = SPECS;
export const COMMAND_IDS = Object.keys(SPECS) as CommandId[];
export const commandIdSchema = z.enum(COMMAND_IDS);

/** Groups of commands, shown with a line between them. */
export type CommandGroups = readonly (readonly CommandId[])[];

export const MENUS = {
  File: [
    ['newDocument', 'openFiles', 'addFiles'],
    ['camera', 'phone', 'scanner', 'nextDocument'],
    ['export', 'exportMany', 'exportOriginals', 'exportTables', 'print'],
    ['backUp', 'restore'],
    ['settings'],
  ],
  Edit: [
    ['undo', 'redo'],
    ['selectAll', 'copyText', 'correctWord'],
    ['find', 'findNext', 'findPrevious'],
  ],
  Page: [
    ['editPage', 'previousPage', 'nextPage', 'nextToCheck'],
    ['markChecked', 'redoOcr'],
    ['rotateLeft', 'rotateRight', 'detectAgain', 'wholePicture', 'splitSpread'],
    ['separateItems', 'addItem', 'joinItems'],
    ['moveEarlier', 'moveLater', 'duplicate', 'moveTo', 'copyTo'],
    ['insertFiles', 'insertScans', 'retake', 'saveAsTemplate'],
    ['printSelected'],
    ['trashPages'],
  ],
  Document: [
    ['openDocument', 'rename', 'editDetails', 'tag'],
    ['reverse', 'interleave', 'splitAllSpreads', 'makeBook', 'splitDocument', 'splitStack', 'merge', 'joinDocuments'],
    ['alignToTemplate', 'answers'],
    ['openKey', 'useAsKey', 'removeKey', 'openRoster', 'removeRoster'],
    ['exportJson', 'exportQuestions', 'exportGradebook', 'exportMarked'],
    ['trashDocument'],
  ],
  View: [
    ['read', 'showDoubtful'],
    ['zoomIn', 'zoomOut', 'zoomToFit'],
    ['cropTool', 'cleanTool', 'redactTool', 'formTool', 'signTool', 'bookTool'],
    ['showLibrary', 'showChecks', 'showFolders', 'showTemplates', 'showTrash'],
  ],
  Help: [['shortcuts', 'showLog']],
} as const satisfies Record<string, CommandGroups>;
