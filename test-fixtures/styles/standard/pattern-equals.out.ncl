{
  area
    | Dyn
    = fun {
      width | Number
      = w,
      height | Number ? 1 = h
    } => w * h,
  short | Dyn = fun { width | Number = w } => w,
  no_value
    | (fun { width | Number = w } => w),
  outer
    | Dyn
    = {
      inner | Dyn = fun { width | Number = w } => w,
      bare =
        let {
          width : Number
          = w
        } = box
        in w
    },
}
