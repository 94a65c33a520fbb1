package main

func Example() {
	main()
	// Output:
	// never_dry: always[0,30] level >= 3
	//
	//  run  margin
	//    1       7
	//    4       5
	//    5       4
	//    7       3
	//   13       0
	//   47      -2
	//
	// tick  demand  pump     verdict  level
	//    0       2  off      U         8 ########
	//    1       2  on       U        10 ##########
	//    2       2  on       U        12 ############
	//    3       2  on       U        14 ##############
	//    4       2  resting  U        12 ############
	//    5       3  resting  U         9 #########
	//    6       3  resting  U         6 ######
	//    7       3  resting  U         3 ###
	//    8       2  resting  F         1 #
	//
	// The fault: the pump is still resting when the level is low.
}
