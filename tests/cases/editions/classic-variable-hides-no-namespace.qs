// Classic Q# has no `.` for fields, so a dotted name is always an item.
//~ edition classic
namespace Fast {
    function Answer() : Int { return 7; }
}

namespace Example {
    function Main() : Int {
        let Fast = true;
        return Fast ? Fast.Answer() | 0;
    }
}
