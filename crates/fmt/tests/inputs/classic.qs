namespace A.B
{
open Microsoft.Quantum.Canon as C;
newtype Pair=(First:Int,(Second:Double,Bool));
operation Old(q:Qubit):()
{
body{X(q);}
adjoint self controlled auto
}
operation Apply<'T> (op:('T=>Unit is Adj+Ctl),
target:'T)
:Unit is Adj
{
body(...){
using(qs=Qubit[2])
{
for(i in 0..Length<Qubit>(qs)-1){op(target);}
let(a,b)=(pair::First,pair ! );
set xs=new Int [3]+[1;2];
if(!a&&b||
c) // why
{
fail "no";
}
// otherwise
else{return();}
repeat{
}
until(done)
fixup{
}
}

}
controlled(cs,...){(Controlled op)(cs,target);}
}
}
