{ style = 'compact, lineWidth : Number = 2 * 40 }
