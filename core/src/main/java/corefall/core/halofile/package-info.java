/**
 * Halos in other codes' files: reading, centring, checking and writing them. What is read feeds the state of a run, so
 * it has the same bits on every JVM.
 */
package corefall.core.halofile;
