{
  script = m%"
        echo %{
          name
        }
          done
    "%,
  margin = m%"
text
"%,
  beside = m%"first
        second"%,
  closed = m%"
    last"%,
}
