"""Historians' exports of pressure and temperature."""
