<?php

namespace App\Cases;

use App\Entity\Author;
use Doctrine\ORM\EntityManagerInterface;
use Twig\Environment;

class TwigLength
{
    public function run(EntityManagerInterface $em, Environment $twig)
    {
        $rows = $em->getRepository(Author::class)
            ->findAll();
        return $twig->render('TwigLength.twig', ['rows' => $rows]);
    }
}
