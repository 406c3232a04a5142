"""Tests of whether a series holds more than red noise."""
