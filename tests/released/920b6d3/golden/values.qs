import Std.Math.*;

struct Point { X : Int, Y : Double }

function Main() : (Point, Range, BigInt, Pauli[], String) {
    Message($"{Sin(1.0)} {Cos(0.3)} {Tan(1.2)} {Log(10.0)} {Lg(5.0)} {Log10(2.0)} {Sqrt(2.0)} {2.0 ^ 0.7}");
    Message($"{ArcSin(0.4)} {ArcCos(0.4)} {ArcTan(3.0)} {ArcTan2(1.0, -2.0)} {Sin(PI())} {1.0 / 0.0} {1e-7}");
    (new Point { X = -3, Y = 2.0 }, 10..-2..0, 2L ^ 100, [PauliI, PauliY], "text")
}
