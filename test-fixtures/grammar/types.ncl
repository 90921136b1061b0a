null : forall a r e. { x : Array a; r } -> [| 'A, 'B _; e |] -> { _ | String }
