// Only the last of these suits a target with every capability.
@Config(Base)
@Config(not Base)
function Pick() : Int { 1 }

@Config(Adaptive)
@Config(not IntegerComputations)
function Pick() : Int { 2 }

@Config(Unrestricted)
@Config(Base)
function Pick() : Int { 3 }

function Main() : Int { Pick() }
