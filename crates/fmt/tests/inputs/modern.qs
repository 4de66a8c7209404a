

import Std . Math . *,Std.Arrays.Mapped as Map ;import Std.Convert.*;
struct Point{X:Int,Y:Int}
/// A doc comment.   
@EntryPoint ( ) operation Main ( ):Result [ ]
{
	use qs=Qubit [ 3 ] ;let p=new Point{...origin,X=-1};
  let slices=(qs [ ... ],qs[ 1 ... ],qs[... -1 ...],qs[0 .. 2 .. n-1],1. .. 2.);
  mutable a=[0,size=3]w/0<- -1;a w/=1<-a[0]^2*-p . X;



  for q in qs{H(q);}// one line stays one line
  if not(a[0]< -1)and ~~~1!=2{X(qs[0]);
  }
  elif b{ }
  else{
  // only a comment
  }
  within{H(q);}
  apply{Controlled Adjoint S([q],r);}
  control(qs[0]){
  X(r);}
  else control(r){Z(q);}
  let f=(x,_)->x>0?x|-x;
  let long=first+
  second*Call(one,
  two);
  Each(q=>{
  H(q);X(q)},[
  1,   // aligned
  20,  // comments
  ]);
  let value=
  if a{
  1}else{2};
  repeat{H(q);}until M(q)==Zero
  Message($"{ a+1 } and {$"{b}"}
   a second line");
  if c{}-1
}
function Sum<'T:Add+Eq,'U>(a:'T[],f:'T->'U):'T{a[0]}
// The end, with no line break.