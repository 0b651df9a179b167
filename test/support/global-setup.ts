export { prepareToRunApp as default } from '../../scripts/display';
