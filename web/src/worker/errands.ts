// The worker for short requests, which are never stopped.
import { notifyOfFailure } from "../views/notice";
import { Client } from "./client";

export const errands = new Client(notifyOfFailure);
