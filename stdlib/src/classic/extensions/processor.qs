namespace Microsoft.Quantum.Simulation.QuantumProcessor.Extensions {
    export Microsoft.Quantum.Canon.ApplyIfOne, Microsoft.Quantum.Canon.ApplyIfOneA;
    export Microsoft.Quantum.Canon.ApplyIfOneC, Microsoft.Quantum.Canon.ApplyIfOneCA;
    export Microsoft.Quantum.Canon.ApplyIfZero, Microsoft.Quantum.Canon.ApplyIfZeroA;
    export Microsoft.Quantum.Canon.ApplyIfZeroC, Microsoft.Quantum.Canon.ApplyIfZeroCA;
    export Microsoft.Quantum.Canon.ApplyIfElseR, Microsoft.Quantum.Canon.ApplyIfElseRA;
    export Microsoft.Quantum.Canon.ApplyIfElseRC, Microsoft.Quantum.Canon.ApplyIfElseRCA;
}
