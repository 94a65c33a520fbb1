package cdr

import "strings"

// A recorder logs the calls of a service as messages of the type package/srv/Name_Event. For their definition
// it stores that of the service: the fields of the request, a separator, and the fields of the response.
const (
	eventSuffix      = "_Event"
	serviceSeparator = "---"
	eventInfoType    = "service_msgs/ServiceEventInfo"
)

// eventInfoFields say what happened to which call. ROS 2 fixes them, and so the recorder leaves them out.
var eventInfoFields = []declaration{
	{name: "event_type", typeName: "uint8"},
	{name: "stamp", typeName: "builtin_interfaces/Time"},
	{name: "client_gid", typeName: "char", shapes: []shape{{kind: arrayKind, length: 16}}},
	{name: "sequence_number", typeName: "int64"},
}

// defineEvent is called at the separator. The fields so far were put under the event, but belong to the request.
// It moves them there, and gives the event its true fields. It returns the name of the response, whose fields follow.
func defineEvent(defined definitions, event string) (response string) {
	service := strings.TrimSuffix(event, eventSuffix)
	request := service + "_Request"
	response = service + "_Response"
	atMostOne := []shape{{kind: sequenceKind, length: 1}}

	defined[request] = defined[event]
	defined[response] = nil
	defined[eventInfoType] = eventInfoFields
	defined[event] = []declaration{
		{name: "info", typeName: eventInfoType},
		{name: "request", typeName: request, shapes: atMostOne},
		{name: "response", typeName: response, shapes: atMostOne},
	}
	return response
}
