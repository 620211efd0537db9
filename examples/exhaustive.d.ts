// Has the compiler hold every example's specs to its signatures.
export {};

declare global {
  interface PropguardTypeChecks {
    exhaustive: true;
  }
}
