// Compilation units, solved at the same time (van Antwerpen 2024, chapter 5).
//
// Some of a unit's work matters to other units: it adds edges to scopes that they query, and binds
// variables in data that they read. But take a call that promises no edge, and so holds no scope
// open, and whose arguments are ground, such as that for a method's body. Nothing else can wait for
// it. Any order of solving is right (Theorem 2), so it is *put aside*.
//
// When nothing else is left to do, the scopes that the units share are closed, and no longer
// change. Each unit then solves the calls that it has put aside on a *branch*: a solver that reads
// all that is there, without locks, and keeps all that it adds to itself. A branch sees nothing of
// any other, so it comes to the same whichever thread it is on, and whenever.
//
// A call that is marked `//@ apart` is put aside though some arguments are unbound, such as that
// for the type of a parameter. Others may need these *results* (results.h), so such calls have a
// round of their own before the rest.
//
// A branch that cannot finish alone is dropped, and its calls go back on the solver's own agenda.
// That is so if one fails, meets a limit, waits for ever, or needs to change what it shares. So all
// errors come from one solver, in one order.
#pragma once

#include "solve/solver.h"

// Tells whether the current constraint has been put aside.
bool apart_takes(Solver *solver);

// Solves a round of what has been put aside. Tells whether there was anything.
bool apart_solve(Solver *solver);
