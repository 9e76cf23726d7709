import '@fontsource-variable/inter/wght.css';
import '@fontsource-variable/jetbrains-mono/wght.css';
import { mount } from 'svelte';
import App from './App.svelte';
import './styles/theme.css';
import './styles/controls.css';

mount(App, { target: document.body });
