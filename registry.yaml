data: []
