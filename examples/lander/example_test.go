package main

func Example() {
	main()
	// Output:
	// gear      eventually[10,30] the legs are out
	// fuel      always[0,55] over 10 kg is left
	// descent   the sink rate is safe until[30,55] touchdown
	// landing   gear and fuel and descent
	//
	// U... still open    T met    F broken
	//
	// == A good landing ==
	//
	//    60 m   ****
	//    50 m       ****
	//    40 m           *****
	//    30 m                ******
	//    20 m                      *********
	//    10 m                               ***************
	//     0 m                                              *************
	// tick      0         10        20        30        40        50
	// gear      U.............TTTTTTTTTTTTTTTTTTTTTTTTTTTTTTTTTTTTTTTTTT  T at 14
	// fuel      U......................................................T  T at 55
	// descent   U..........................................TTTTTTTTTTTTT  T at 43
	// landing   U......................................................T  T at 55
	//                                 touchdown at 1.0 m/s ^
	//
	// == The engine fails at tick 16 ==
	//
	//    60 m   ****                                       *****
	//    50 m       ****                              *****
	//    40 m           *****                    *****
	//    30 m                ******         *****
	//    20 m                      *********
	//    10 m
	//     0 m
	// tick      0         10        20        30        40        50
	// gear      U.............TTTTTTTTTTTTTTTTTTTTTTTTTTTTTTTTTTTTTTTTTT  T at 14
	// fuel      U.......................................................
	// descent   U...................FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF  F at 20
	// landing   U...................FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF  F at 20
	//                               ^ abort at 15 m and 5.0 m/s
}
