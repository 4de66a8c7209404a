// The field of such a struct may come and go by itself, or in a tuple of one item.
struct Box { Size : Int }

function Main() : Int[] {
    let packed = (1,);
    let unpacked : (Int,) = Box(2)!;
    let (size,) = unpacked;
    [Box(packed).Size, size, Box(_,)(3).Size, Box(4,)!]
}
