let Port=std.contract.from_predicate(fun n=>n>0&&n<65536) in
{name="web",port|Port=8080,
    labels={tier="front",zone="north"},
replicas=if name=="web" then
3 else 1}
