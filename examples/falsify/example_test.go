package main

func Example() {
	main()
	// Output:
	// never_dry: always[0,30] level >= 3
	//
	// tick  demand  pump     verdict  level
	//    0       2  off      U         8 ########
	//    1       0  on       U        12 ############
	//    2       2  on       U        14 ##############
	//    3       3  resting  U        11 ###########
	//    4       3  resting  U         8 ########
	//    5       3  resting  U         5 #####
	//    6       3  resting  F         2 ##
	//
	// The fault: the pump is still resting when the level is low.
}
