import { test } from 'playwright-dossier';
import { declareJourneys } from './journeys.mjs';

declareJourneys(test);
