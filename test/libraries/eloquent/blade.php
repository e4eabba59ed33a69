<?php

use Illuminate\Events\Dispatcher;
use Illuminate\Filesystem\Filesystem;
use Illuminate\View\Compilers\BladeCompiler;
use Illuminate\View\Engines\CompilerEngine;
use Illuminate\View\Engines\EngineResolver;
use Illuminate\View\Factory;
use Illuminate\View\FileViewFinder;

require 'Illuminate/View/autoload.php';

// Laravel's helper, which is not part of its view package.
function view(string $name, array $data = [])
{
    $files = new Filesystem();
    $files->ensureDirectoryExists('target');
    $engines = new EngineResolver();
    $engines->register('blade', fn () => new CompilerEngine(new BladeCompiler($files, 'target'), $files));

    return (new Factory($engines, new FileViewFinder($files, ['templates']), new Dispatcher()))->make($name, $data);
}
