"""Linear recurrences, and the recurrent and vector forecasts."""
