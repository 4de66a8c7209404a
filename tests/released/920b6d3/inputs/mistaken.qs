function Main() : Int {
    let unused = 1;
    true
}
