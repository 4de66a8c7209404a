// A negative index reads from the end only in modern Q#.
namespace Demo {
    @Deprecated("Main")
    function Old() : Unit {}

    function Main() : Int { [1, 2][-1] }
}
