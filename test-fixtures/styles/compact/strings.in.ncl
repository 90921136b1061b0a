{
 a = m%"
		one
			two

	
		   
"%,
 b = nix-s%"
%{a} and
  %{b}
      "%,
 c
 | doc m%"
           text
      "%
 = m%"
          %{if x then
            m%"
              inner
            "%
          else ""}
          %{"raw
          lines"}
 "%,
 d = m%"opening
         line
 "%,
 e = m%"
         closing line"%,
 f = m%"
         
 "%,
}
